# French. config/profile.schema.json describes the keys.
alphabet: aàâæbcçdeéèêëfghiîïjklmnoôœpqrstuùûüvwxyÿz
numbers:
  range: [à]
  contexts:
    - {number: '^\d{4}\.?$', form: cardinal}
    - {precedes: '£|\w+(tion|sion|ée|nce|tte|lle|ure|ine|nne|té)s?|(femme|pomme|seconde|minute)s?|fois', form: feminine}
