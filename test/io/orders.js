/** The rows of the fixtures named `orders`, which make-fixtures.py has too. */
export const ORDERS = Array.from({ length: 12 }, (_, id) => ({
  id,
  city: [null, "Kraków", "Lyon"][id % 3],
  payload: id === 5 ? null : JSON.stringify({ sku: `s${id}`, note: 'é"'.repeat(40 * id) }),
}));
