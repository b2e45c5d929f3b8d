/** Something that cannot be done, with a message for the user. */
class Refusal extends Error {}

module.exports = { Refusal };
