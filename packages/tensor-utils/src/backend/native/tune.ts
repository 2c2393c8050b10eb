export function tuneNative(): void {}
