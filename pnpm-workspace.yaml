packages:
  - packages/*

# Any script installs first, so one command works on a bare clone.
verifyDepsBeforeRun: install
# The scripts' shell syntax then works on Windows too.
shellEmulator: true

# No install script is needed, and those that download an engine must not run by themselves.
ignoredBuiltDependencies:
  - "@tensorflow/tfjs-node-gpu"
  - core-js
  - esbuild
  - onnxruntime-node
  - protobufjs
  - sharp
  - webgpu
