// Saves a layout as a CSV file for `srflp evaluate --order`.

// Excel takes a file for UTF-8 only if it begins with this.
const BYTE_ORDER_MARK = "\ufeff";

/** The heading and the names come ready as cells, quoted and guarded against being taken for formulas. */
function layoutCsv(plant, starts) {
    const row = facility => `${plant.csv.names[facility]},${formatDecimal(starts[facility], plant.places)}`;
    const lines = [plant.csv.heading, ...plant.order(starts).map(row)];
    return BYTE_ORDER_MARK + lines.map(line => `${line}\r\n`).join("");
}

function saveLayout(plant, starts) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([layoutCsv(plant, starts)], { type: "text/csv" }));
    link.download = plant.csv.file;
    link.click();
}
