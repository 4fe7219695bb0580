# Turkish. config/profile.schema.json describes the keys.
alphabet: aâbcçdefgğhıiîjklmnoöprsştuüûvyz
abbreviations:
  Dr.: doktor
  Prof.: profesör
  vb.: ve benzeri
  vs.: vesaire
  '&': ve
  '+': artı
units:
  ₺ TL TRY: {other: [lira, Türk lirası, te le], cents: [kuruş]}
  $ USD US$: {other: dolar, cents: [sent]}
  € EUR: {other: [euro, avro], cents: [sent]}
  £ GBP: sterlin
  °C ℃: [derece, santigrat derece]
  km/h km/sa km/s: ['saatte # kilometre']
numbers:
  range: ['', ila]
  corrections:
    'dört(?=[eüi]\w{0,4}$)': dörd
