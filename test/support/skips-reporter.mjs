/** Ends a run with the tests that this machine could not run, under the reason that each gave to `skip`. */
export const skipsReporter = {
  onTestRunEnd(modules) {
    const namesByReason = new Map();
    for (const test of modules.flatMap(({ children }) => [...children.allTests('skipped')])) {
      const { note } = test.result();
      const name = `${test.module.relativeModuleId} > ${test.fullName}`;
      if (note) namesByReason.set(note, [...(namesByReason.get(note) ?? []), name]);
    }
    for (const [reason, names] of namesByReason) console.log(`Skipped, because ${reason}:\n  ${names.join('\n  ')}\n`);
  },
};
