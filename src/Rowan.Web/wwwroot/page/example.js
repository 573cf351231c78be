export const EXAMPLE = `{
  "page": 1,
  "orders": [
    {
      "id": 1001,
      "placed": "2031-04-05",
      "customer": { "name": "Ada", "zip": "00815" },
      "tags": ["gift", "rush"],
      "lines": [
        { "sku": "kettle", "price": 24.50 },
        { "sku": "mug", "price": 6.00 },
        { "sku": "tray", "price": 12.00 }
      ]
    },
    {
      "id": 1002,
      "placed": "2031-04-06",
      "customer": { "name": "Bruno", "zip": "10117" },
      "lines": [{ "sku": "teapot", "price": 31.90 }]
    },
    {
      "id": 1003,
      "placed": "2031-04-09",
      "customer": { "name": "Chiyo", "zip": "04109" },
      "tags": ["trade"],
      "lines": [
        { "sku": "whisk", "price": 9.75 },
        { "sku": "bowl", "price": 18.00 }
      ]
    }
  ]
}
`;
