// Exact decimals. A number is a BigInt that counts units of its last place: with 2 places, 3.25 is 325n.

const NARROW_SPACE = "\u202f";
const NO_BREAK_SPACE = "\u00a0";
const TENTHS_IN_A_HALF = 5n;

const least = (a, b) => (a < b ? a : b);
const greatest = (a, b) => (a > b ? a : b);
const absolute = number => (number < 0n ? -number : number);

/** Every digit and no trailing zero, as srflp prints it. */
function formatDecimal(units, places) {
    const digits = String(absolute(units)).padStart(places + 1, "0");
    const point = digits.length - places;
    const sign = units < 0n ? "-" : "";
    const fraction = digits.slice(point).replace(/0+$/, "");
    return sign + digits.slice(0, point) + (fraction === "" ? "" : `.${fraction}`);
}

/** The units of a typed number of 0 or more, or null if it is none or has too many places. */
function parseDecimal(text, places) {
    const match = /^(\d{0,15})(?:[.,](\d*))?$/.exec(text.replace(/\s/g, ""));
    if (match === null || !/\d/.test(text)) return null;
    const fraction = (match[2] ?? "").replace(/0+$/, "");
    if (fraction.length > places) return null;
    return BigInt(match[1] + fraction.padEnd(places, "0"));
}

/** Sets off the thousands with spaces at which no line breaks. */
function groupDigits(number) {
    return number.replace(/\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, NARROW_SPACE));
}

/** The size of a part in percent of the size of a whole: one decimal, or the first two digits of a smaller figure. */
function formatPercent(part, whole) {
    const percent = Math.abs((100 * Number(part)) / Number(whole));
    const rounded = percent >= 1 ? percent.toFixed(1) : percent.toPrecision(2);
    return `${Number(rounded)}${NO_BREAK_SPACE}%`;
}

/** The least of 1, 2 or 5 times a power of ten that is no less than a number. */
function roundStep(atLeast) {
    for (let power = 1n; ; power *= 10n) {
        const step = [power, 2n * power, 5n * power].find(candidate => candidate >= atLeast);
        if (step !== undefined) return step;
    }
}
