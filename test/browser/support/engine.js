// Some tests need what only some drivers have: an input method, touch and garbage collection, or another time zone.
const { userAgent } = navigator;
const engine = /Chrome/.test(userAgent) ? 'chromium' : /Firefox/.test(userAgent) ? 'firefox' : 'webkit';

export const hasTimeZones = engine !== 'webkit';
export const itInChromium = engine === 'chromium' ? it : it.skip;
export const itInZone = hasTimeZones ? it : it.skip;
export const itWithMoveBefore = 'moveBefore' in Element.prototype ? it : it.skip;
