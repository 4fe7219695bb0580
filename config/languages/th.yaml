# Thai. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
pronunciation: letters
abbreviations:
  พ.ศ.: [พอ ศอ, พุทธศักราช]
  ค.ศ.: [คอ ศอ, คริสต์ศักราช]
  ดร.: ด็อกเตอร์
  น.ส.: นางสาว
  ม.ค.: มกราคม
  ก.พ.: กุมภาพันธ์
  มี.ค.: มีนาคม
  เม.ย.: เมษายน
  พ.ค.: พฤษภาคม
  มิ.ย.: มิถุนายน
  ก.ค.: กรกฎาคม
  ส.ค.: สิงหาคม
  ก.ย.: กันยายน
  ต.ค.: ตุลาคม
  พ.ย.: พฤศจิกายน
  ธ.ค.: ธันวาคม
units:
  '%': [เปอร์เซ็นต์, 'ร้อยละ #']
  ฿ THB: บาท
  $ USD US$: ดอลลาร์
numbers:
  range: [ถึง]
  variants:
    '^หนึ่ง ?(?=ร้อย|พัน|หมื่น|แสน)': ['']
