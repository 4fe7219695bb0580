# Vietnamese. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
common_words: và của là có không được trong cho với những các một này người đã để khi đến cũng từ như sẽ nhiều về tại nhưng
abbreviations:
  TP.: thành phố
  TP: thành phố
  TP.HCM: thành phố Hồ Chí Minh
  TPHCM: thành phố Hồ Chí Minh
  UBND: ủy ban nhân dân
  HĐND: hội đồng nhân dân
  THPT: trung học phổ thông
  TS.: tiến sĩ
  GS.: giáo sư
  PGS.: phó giáo sư
  v.v.: vân vân
  '&': và
units:
  '%': phần trăm
  ₫ đ VND VNĐ: đồng
  $ USD US$: [đô la, đô la Mỹ]
  km: [ki lô mét, cây số]
  kg: [ki lô gam, ký, cân]
numbers:
  range: [đến, tới]
  variants:
    nghìn: [ngàn]
    lẻ: [linh]
    'mươi bốn': [mươi tư]
