# Estonian. config/profile.schema.json describes the keys.
numbers:
  contexts:
    - {form: cardinal}
  corrections:
    '^ükssada': sada
    '^üks tuhat': tuhat
