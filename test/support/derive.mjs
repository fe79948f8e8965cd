// The generator reads the runtime in derived form, so a test run must not start from an older one.
import { deriveRuntime } from '../../scripts/derive-runtime.mjs';

export function setup(project) {
  deriveRuntime();
  project.onTestsRerun(deriveRuntime);
}
