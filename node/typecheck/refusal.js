/** Something that the command cannot do, with a message for its user. */
export class Refusal extends Error {}
