# Estonian. docs/profiles.md describes the keys.
numbers:
  contexts:
    - {form: cardinal}
  corrections:
    '^ükssada': sada
    '^üks tuhat': tuhat
