// Chosen for their differences: digits, marks, grouping, signs, direction, order of fields, default calendar.
export const locales =
  `en-US en-GB en-IN en-ZA en-CA de de-AT de-CH fr fr-CA fr-CH es es-MX it pt-BR pt-PT nl sv nb da fi
  is pl cs sk hu ro bg ru uk sr hr sl lt lv et el tr he ar-EG ar-SA ar-MA fa ur hi bn mr ne ta th my km vi id ms ja ko
  zh-CN zh-TW zh-HK sw am ka hy kk ky mn ca eu cy`.split(/\s+/);
