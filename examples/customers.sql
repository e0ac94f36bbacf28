-- A small, made-up table with the usual dirt, for the PostgreSQL in compose.yaml.
CREATE TABLE customers (
  id integer PRIMARY KEY,
  company text NOT NULL,
  city text,
  balance numeric(10, 2),
  joined date
);

INSERT INTO customers VALUES
  (1, 'North Mill', 'Lisbon', 120.50, '2021-03-04'),
  (2, ' Harbour Books', 'Lisbon', 0, '2021-11-30'),
  (3, 'Elm Street Bakery ', 'LISBON', 87.25, NULL),
  (4, 'Quarry Tools', 'Porto', NULL, '2022-06-17'),
  (5, 'Blue Kiln', 'N/A', 1999.99, '2023-01-09'),
  (6, 'Orchard Press', 'Porto', 45.00, '2023-08-21');
