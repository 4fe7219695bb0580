# Portuguese. config/profile.schema.json describes the keys.
alphabet: aáàâãbcçdeéêfghiíjklmnoóôõpqrstuúvwxyz
numbers:
  range: [a]
  contexts:
    - {precedes: '(dia|idioma|problema|programa|sistema|tema|mapa)s?|para', form: masculine}
    - {precedes: '£|\w{3,}as?|\w+(ção|ções|dade|dades)|mulher(es)?|vezes|vez|noites?', form: feminine}
  corrections:
    '^um mil milhões': mil milhões
