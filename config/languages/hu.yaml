# Hungarian. config/profile.schema.json describes the keys.
alphabet: aábcdeéfghiíjklmnoóöőpqrstuúüűvwxyz
numbers:
  contexts:
    - {precedes: '\S+', form: attributive}
  cardinal_columns: [attributive]
  cardinal_forms:
    kettő: [két]
    -kettő: [két]
