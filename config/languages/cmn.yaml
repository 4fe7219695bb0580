# Mandarin. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
units:
  '% ％': '百分之#'
  ¥ ￥ CNY RMB: 元
  $ USD US$: 美元
  € EUR: 欧元
  km: [公里, 千米]
  kg: [公斤, 千克]
  °C ℃: [摄氏度, 度]
numbers:
  range: [到, 至]
  corrections:
    '^〇$|(?<=[百千万亿第] ?)〇': 零
  contexts:
    - {number: '^[0-9]{4}$', precedes: '年\S*', form: year}
    - {number: '^1[1-8][0-9][0-9]$', form: cardinal}
