# Indonesian. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
alphabet: abcdefghijklmnopqrstuvwxyz
abbreviations:
  dll.: dan lain-lain
  dll: dan lain-lain
  dsb.: dan sebagainya
  dkk.: dan kawan-kawan
  tsb.: tersebut
  yg: yang
  Jl.: jalan
  Dr.: [doktor, dokter]
  dr.: dokter
  Prof.: profesor
  '&': dan
units:
  '%': persen
  Rp Rp. IDR: rupiah
  $ USD US$: dolar
numbers:
  prefixes: ke
  range: [sampai, hingga]
  corrections:
    kosong: nol
    titik: koma
  variants:
    '\bnol\b': [kosong]
