# Spanish. config/profile.schema.json describes the keys.
alphabet: aábcdeéfghiíjklmnñoópqrstuúüvwxyz
numbers:
  range: [a]
  contexts:
    - {number: '\d1$', precedes: '%|por ciento', form: numbering}
    - {number: '^\d{4}\.?$', follows: 'en|de|del|desde|hasta|año', precedes: '(?!\w+s\b).*', form: year}
    - {precedes: '<month>|de <month>|(día|idioma|problema|programa|sistema|tema|mapa)s?', form: masculine}
    - {precedes: '£|\w{3,}as?|\w+(ción|sión|ciones|siones|dad|dades)|mujer(es)?|veces|vez|noches?', form: feminine}
