# Bosnian. config/profile.schema.json describes the keys.
alphabet: abcčćdđefghijklmnoprsštuvzž
units:
  '%': [posto, odsto, procenata]
  KM BAM: {gender: feminine, one: [marka, marku], few: marke, other: [maraka, konvertibilnih maraka]}
numbers:
  range: [do]
  corrections:
    'jedenaest': jedanaest
    'šestnaest': šesnaest
    'četristo': četiristo
    '\bdve(?=sta\b|\b)': dvije
    'dvijesta': dvjesto
    '^jedinica hiljada': hiljadu
    'jedinica': jedna
    '\b(dvije|tri|četiri) hiljada': $1 hiljade
    '(?<!jedan) milion\b': ' miliona'
    'jedan miliard': jedna milijarda
    'dva miliard': dvije milijarde
    '\b(tri|četiri) miliard': $1 milijarde
    'miliard': milijardi
