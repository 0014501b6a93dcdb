// Saves a layout as a CSV file for `srflp evaluate --order`.

// Excel takes a file for UTF-8 only if it begins with this.
const BYTE_ORDER_MARK = "\ufeff";

/** The heading and the names come ready as cells, quoted and guarded against being taken for formulas. */
function layoutCsv(layout) {
    const { plant } = layout;
    const cells = facility => [
        plant.csv.names[facility],
        ...(plant.hasTwoRows ? [layout.rows[facility]] : []),
        formatDecimal(layout.starts[facility], plant.places),
    ];
    const order = plant.rowNumbers.flatMap(row => layout.orderIn(row));
    const lines = [plant.csv.heading, ...order.map(facility => cells(facility).join(","))];
    return BYTE_ORDER_MARK + lines.map(line => `${line}\r\n`).join("");
}

function download(name, text) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
    link.download = name;
    link.click();
}
