// The option "columns", which is a list such as from=B,to=C.

export const NO_COLUMN = "none";

const ROLE_LABELS: Record<string, string> = {
  from: "From",
  to: "To",
  amount: "Amount",
  product: "Product",
  order: "Order no.",
  step: "Step no.",
  station: "Machine",
  route: "Route",
  "per-load": "Pieces a load",
  name: "Name",
  length: "Length",
};

export function roleLabel(role: string): string {
  return ROLE_LABELS[role] ?? role;
}

export function isRoleOfLengths(role: string): boolean {
  return role === "name" || role === "length";
}

/** By role, the heading or the letter. A comma that no role follows is part of a heading. */
export function choicesOf(list: string | undefined): Map<string, string> {
  const choices = new Map<string, string>();
  for (const choice of list?.split(/,(?=[^,]*=)/) ?? []) {
    const [role = "", ...column] = choice.split("=");
    choices.set(role.trim().toLowerCase(), column.join("="));
  }
  return choices;
}

export function listOf(choices: Iterable<[string, string]>): string | undefined {
  return [...new Map(choices)].map(([role, column]) => `${role}=${column}`).join(",") || undefined;
}
