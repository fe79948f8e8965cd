// A lean module has only those members of the lexer that its code mentions, whether that code is the grammar's or the
// runtime's. The linker works them out. In any other module every member is on offer.

/** Marks an object literal whose members are left out unless they are on offer. */
export declare function offered<Members>(members: Members): Members;

/** Whether a member is on offer. A test of this is resolved like one of `uses`, and is no mention of the member. */
export declare const offers: Record<
  'lex' | 'match' | 'matched' | 'matches' | 'more' | 'rules' | 'yylloc' | 'conditionStack',
  boolean
>;
