/** Defines a property that is worked out when it is first read. */
export function defineLazily(target: object, name: string, build: () => unknown): void {
  let value: unknown;
  Object.defineProperty(target, name, {
    enumerable: true,
    get() {
      if (!value) value = build();
      return value;
    },
    set(given) {
      value = given;
    },
  });
}
