# The tests that need real data, the native engine or Slurm skip here. `.ci/run` runs those too.
name: CI

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/install
        with:
          node: ${{ matrix.node }}
      - run: pnpm lint
      - run: pnpm typecheck
      - run: pnpm exec tsx test/examples/install-transformers.ts
      - run: pnpm test
      - name: The committed build of @uq/conformal is current
        run: git diff --stat --exit-code packages/conformal/dist

  install:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          # npm and pnpm clone this checkout.
          fetch-depth: 0
      - uses: ./.github/actions/install
      - run: pnpm check:install
