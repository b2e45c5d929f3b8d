export const show = (...values) => console.log(...values);
/** Prints when it is evaluated, so that the order shows. */
export function seen(value) {
    show('evaluated', value);
    return value;
}
export function attempt(action) {
    try {
        show(action());
    }
    catch (error) {
        show(error.name);
    }
}
