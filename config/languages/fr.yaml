# French. docs/profiles.md describes the keys.
alphabet: aàâæbcçdeéèêëfghiîïjklmnoôœpqrstuùûüvwxyÿz
numbers:
  range: [à]
  contexts:
    - {number: '^\d{4}\.?$', form: cardinal}
    - {precedes: '£|\w+(ion|ée|ce|tte|lle|ure|ine|nne|mme|té)s?(?<!hommes|homme|grammes|gramme)|fois|secondes?|minutes?', form: feminine}
