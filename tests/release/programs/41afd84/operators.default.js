/* ovl-transpile runtime */ void(()=>{"use strict";var e={}.constructor,t=e.constructor,{create:r,getPrototypeOf:n}=e,i=e.getOwnPropertySymbols(n([]))[0].constructor,o=e.prototype,l=t.call.bind(t.call),f=e=>"object"==typeof e?null!==e:"function"==typeof e,u=(t,r,n)=>e.defineProperty(t,r,{__proto__:null,value:n,writable:!0,configurable:!0}),a=e=>{try{throw n(null)}catch(t){throw t.constructor(e)}},s=e=>e?.constructor?.name||"anonymous",p=e=>`[${e.map(s).join(", ")}]`,c=i.for("operator.shared"),d=t[c]??u(t,c,{version:0,definitions:{},listeners:[],count:0,keys:{tag:i(),parent:i(),number:i()}})[c],y=[0,0n,"",!1,c],m=y.map(n),[h,,g]=m,b={},v=(t,r)=>{for(let[n,[o,l]]of e.entries(r))b[n]={d:o,name:n,a:t,b:l,c:i.for("operator."+n),e:[],f:[],j:[],l:[],g:[]}};v(!0,{plus:["+",(e,t)=>e+t],minus:["-",(e,t)=>e-t],times:["*",(e,t)=>e*t],divide:["/",(e,t)=>e/t],remainder:["%",(e,t)=>e%t],power:["**",(e,t)=>e**t],bitwiseAnd:["&",(e,t)=>e&t],bitwiseOr:["|",(e,t)=>e|t],bitwiseXor:["^",(e,t)=>e^t],shiftLeft:["<<",(e,t)=>e<<t],shiftRight:[">>",(e,t)=>e>>t],unsignedShiftRight:[">>>",(e,t)=>e>>>t]});var O=e.values(b);for(let{name:e,d:t}of O)v(!0,{[e+"Assign"]:[t+"="]});v(!0,{equality:["==",(e,t)=>e==t],inequality:["!="],lessThan:["<",(e,t)=>e<t],lessThanOrEqual:["<=",(e,t)=>e<=t],greaterThan:[">",(e,t)=>e>t],greaterThanOrEqual:[">=",(e,t)=>e>=t],logicalAnd:["&&"],logicalOr:["||"]}),v(!1,{unaryPlus:["+",e=>+e],unaryMinus:["-",e=>-e],bitwiseNot:["~",e=>~e],increment:["++",e=>++e],decrement:["--",e=>--e],postIncrement:["x++"],postDecrement:["x--"],getIndex:["[]"],setIndex:["[]="],hasIndex:["in"],deleteIndex:["delete"],invoke:["()"]});var w=({name:e})=>b[e.replace(/less|greater/,e=>"less"===e?"greater":"less")],{tag:_,parent:$,number:q}=d.keys,x=o.__lookupGetter__("__proto__")??function(){return n(this)},k=t=>{if(t!==o)try{return t[_]?.p!==t&&(e.defineProperty(t,$,m.includes(t)?{value:t}:{get:x}),u(t,_,{s:d,p:t,i:++d.count,k:t===h?q:i()})),t[_]}catch{}},T=e=>{if("number"==typeof e)return h[_];if("string"==typeof e)return g[_];try{let t=e?.[_];if(t?.s===d&&t.p!==e)return t}catch{}},j=e=>{let t=[];for(;e;e=n(e))t.push(e);return t},I=(e,t,r)=>{let n=w(e),i=[!1,1/0];for(let o of[0,1])for(let l of d.definitions[(o?n:e).name]??[]){let f=o?l[3]:l[2],u=t.indexOf(l[1][o]),a=e.a?r.indexOf(l[1][1-o]):0,s=4*(u+a)+2*o+(o&&n!==e?a:u)/(u+a+1);f&&u>=0&&a>=0&&s<i[1]&&(i=[f,s])}return i},P=()=>r(r(null)),A=(e,t,r)=>{let i=n(e);return delete i[t],r&&(i[t]=r),r},E=(e,t,r)=>{if(!t||!r)return;let n=[t.p,r.p];if(n.every(e=>m.includes(e))||e.l.some(e=>j(e).some(e=>n.includes(e))))return;let[i,o]=I(e,j(n[0]),j(n[1])),l=S(e,t.i,r.i,t.k,r.k);l(i,e.c in n[0]),(o<4?e.j:e.f).push(l)},S=(e,t,r,n,i)=>(o,l)=>{(e.e[t]??=[])[r]=o;for(let{m:t,n:r}of e.g){let f=t.t??u(t,"t",P()).t,a=(o||l)&&r(o);e.a?A(f[n]??A(f,n,P()),i,a):A(f,n,a)}},R=(e,t,r)=>{let i=f(t)||e.a&&f(r);if(!i&&!e.p)return;let l=e=>{try{if(null!=e)return j(n(e)).filter(e=>i||e!==o)}catch{}return[]};return I(e,l(t),e.a?l(r):[])[0]},D=(e,t,r)=>{if(!e.h)return;let n=T(t),i=e.a?T(r):n,o=n&&i&&e.e[n.i]?.[i.i];return void 0!==o?o:(E(e,n,i),R(e,t,r))},G=(e,t)=>{let r=t.map(k),n=t.filter((e,t)=>!r[t]&&e!==o);k(h);for(let i of[e,w(e)]){i.h=!0,t.every(e=>m.includes(e))&&(i.p=!0),i.l.push(...n),n.length&&i.f.push(...i.j.splice(0));for(let e of i.f.splice(0))e();E(i,r[0],r.at(-1)),E(i,r.at(-1),r[0])}},L=1e3,M=({a:e,d:t},r,n)=>("number"==typeof r||"bigint"==typeof r||"string"==typeof r&&e&&"+"===t[0])&&(!e||typeof r==typeof n)||"=="===t&&(null==r||null==n),N=(e,t)=>{let r,{c:i,d:o}=e;try{r=f(t)?i in t:null!=t;let o=r&&("string"==typeof t?g:t)[i];if("function"==typeof o)return o[c]?N(e,n(t)):o}catch(e){if(r&&"=="!==o)throw e}},X=(e,t,r)=>{if(!e.g.length||e.h&&T(t))return;let i;for(let r=n(t);r&&e.c in r;r=n(r))i=r;i&&L-- >0&&k(i)&&(k(h),e.h=!0,D(e,t,r))},z=(e,t,r)=>{if(M(e,t,r))return;let n=D(e,t,r);if(n)return n;let i=N(e,t);return i?(X(e,t,r),l.bind(0,i)):void 0},{equality:B,lessThan:C,lessThanOrEqual:F,greaterThan:H,greaterThanOrEqual:J}=b,K=[C,F,H,J],Q=(e,t,r)=>{let{a:n}=e,i=function(e,r){return"function"!=typeof this||this[c]?t(e,r):n?l(this,e,r):l(this,e)};return e.g.push({m:t,n:r??(e=>e||i)}),u(u(t,"o",e),"m",e.c)},U=(e,t)=>{let{b:r,a:n,e:i}=e,o=(n,i)=>M(e,n,i)?r:z(e,n,i)??t,l=(e,t)=>{let r=i.length>0?T(e):void 0,l=n&&void 0!==r&&e!==t?T(t):r,f=void 0!==l&&i[r.i]?.[l.i],u="function"==typeof f?f:o(e,t);return n?u(e,t):u(e)};return Q(e,n?(e,t)=>"number"==typeof e&&"number"==typeof t?r(+e,+t):l(e,t):e=>"number"==typeof e?r(+e):l(e))},V=(e,t,r=w(e))=>(e,n)=>{let i=N(r,n);return i?l(i,n,e):t(e,n)},W=(e,t)=>U(e,V(e,(r,i)=>{if(!f(r)&&!f(i)||!K.some(e=>D(e,r,i)))return t(r,i);let{d:o}=e,l=("<"===o[0]?[r,i]:[i,r]).map(n);a(`define '${o.replace(">","<")}' for ${p(l)} to use '${o}'`)})),Y=(e,t,r)=>{let n=r(e),i=r({...e,b:e=>e++}),o=r=>{let n=z(e,r),i=!n&&f(r)&&z(t,r,1);return n||i&&(()=>i(r,1))};return u(t=>"number"==typeof t?e.b(+t):(o(t)||n)(t),"old",e=>"number"==typeof e||o(e)?e:i(e))};1<=d.version||(d.version=1,u(t,"defineOperator",u((t,r,n,i)=>{let o=r?.map?.(e=>e?.prototype)??[],l=e=>a(`cannot define '${t?.toString()}' for ${p(o)}: ${e}`),u=e.values(b).filter(e=>e.d===t&&"&&"!==t&&"||"!==t),s=u.find(e=>o.length===(e.a?2:1));if(u.length||l("not definable"),/^(!=|>=?)$/.test(t)&&l(`define '${t.replace("!","=").replace(">","<")}' instead`),!s)return l("wrong number of types");[...o].every(f)||l("a type has no prototype"),"function"!=typeof n&&l("not given a function"),M(s,...o.map(e=>y[m.indexOf(e)]??e))&&l("always native");let{name:c}=s,h=/^([+*&|^]|==)$/.test(t)?!1!==i?.commutative:/^<=?$/.test(t),g=[c,o,n,s.a&&h&&((e,t)=>n(t,e))],v=d.definitions[c]?.filter(([,e])=>e[0]!==o[0]||e[1]!==o[1])??[];d.definitions[c]=[...v,g];for(let e of d.listeners)e(g)},"v1",t.defineOperator?.v1??{})),(r=>{for(let{name:n,c:o}of e.values(b))u(i,n,o),r[n]&&u(t,o,u(r[n],c,!0));for(let[n,i]of e.entries(r))u(t.defineOperator.v1,n,i)})({...(t=>{let r=U(B,V(B,B.b)),n=Q(B,(e,t)=>"string"!=typeof e||"string"!=typeof t||B.p||g[B.c]?r(e,t):e===t),i={equality:n,inequality:(e,t)=>!n(e,t),increment:Y(b.increment,b.plus,t),decrement:Y(b.decrement,b.minus,t),logicalAnd:(e,t)=>e&&t,logicalOr:(e,t)=>e||t};for(let r of e.values(b)){let e=K.includes(r)?W:U;r.b&&(i[r.name]??=e(r,t(r)))}return i})(e=>e.b),...d.keys}),(t=>{for(let r of e.values(d.definitions).flat())t(r);d.listeners.push(t)})(([e,t])=>b[e]&&G(b[e],t)));})();

exports.makeTypes = () => {
  class Box { static { Function.defineOperator("+", [this, this], (a, b) => a.plus(b)); Function.defineOperator("*", [this, Number], (a, b) => a.times(b)); Function.defineOperator("/", [Number, this], (a, b) => b.under(a), { commutative: false }); Function.defineOperator("-", [this], (a) => a.opposite()); Function.defineOperator("-", [this, this], (a, b) => a.#minus(b)); Function.defineOperator("==", [this, this], (a, b) => this.same(a, b)); Function.defineOperator("++", [this], (a) => a.next()); }
    constructor(n) { this.n = n; }
    plus(other) { return new Box(Function[Symbol.plus](this.n, other.n)); }
    times(k) { return new Box(Function[Symbol.times](this.n, k)); }
    under(k) { return new Box(Function[Symbol.divide](k, this.n)); }
    opposite() { return new Box(Function[Symbol.unaryMinus](this.n)); }
    #minus(other) { return new Box(Function[Symbol.minus](this.n, other.n)); }
    static same(a, b) { return a.n === b.n; }
    next() { return new Box(Function[Symbol.plus](this.n, 100)); }
  }
  Function.defineOperator('<', [Box, Box], (a, b) => Function[Symbol.lessThan](a.n, b.n));
  Function.defineOperator('<=', [Box, Box], (a, b) => Function[Symbol.lessThanOrEqual](a.n, b.n));
  Function.defineOperator('|', [Box, String], (box, text) => Function[Symbol.plus](box.n, text), { commutative: false });
  Function.defineOperator('**', [BigInt, Box], (big, box) => Function[Symbol.power](big, BigInt(box.n)));

  class Crate extends Box {
    plus(other) { return new Box(Function[Symbol.plus](Function[Symbol.plus](1000, this.n), other.n)); }
  }

  class Frozen {}
  Object.freeze(Frozen.prototype);
  Function.defineOperator('+', [Frozen, Box], (_, box) => `frozen ${box.n}`);

  class ByMethod {
    [Symbol.for('operator.plus')](other) { return `method ${other}`; }
    [Symbol.for('operator.lessThan')](other) { return `less ${other}`; }
  }
  return { Box, Crate, Frozen, ByMethod };
};

exports.define = (token, types, fn) => Function.defineOperator(token, types, fn);

exports.sites = {
  'a + b': (a, b) => Function[Symbol.plus](a, b),
  'a - b': (a, b) => Function[Symbol.minus](a, b),
  'a * b': (a, b) => Function[Symbol.times](a, b),
  'a * 2': (a) => Function[Symbol.times](a, 2),
  '2 * a': (a) => Function[Symbol.times](2, a),
  'a / b': (a, b) => Function[Symbol.divide](a, b),
  'a % b': (a, b) => Function[Symbol.remainder](a, b),
  'a ** b': (a, b) => Function[Symbol.power](a, b),
  'a | b': (a, b) => Function[Symbol.bitwiseOr](a, b),
  'a + b * 2 - a': (a, b) => Function[Symbol.minus](Function[Symbol.plus](a, Function[Symbol.times](b, 2)), a),
  'a == b': (a, b) => Function[Symbol.equality](a, b),
  'a != b': (a, b) => Function[Symbol.inequality](a, b),
  'a < b': (a, b) => Function[Symbol.lessThan](a, b),
  'a >= b': (a, b) => Function[Symbol.greaterThanOrEqual](a, b),
  'a > b': (a, b) => Function[Symbol.greaterThan](a, b),
  '-a': (a) => Function[Symbol.unaryMinus](a),
  '++a': (a) => (a = Function[Symbol.increment](a)),
  'a++': (a) => { var _$0; return (a = Function[Symbol.increment](_$0 = Function[Symbol.increment].old(a)), _$0); },
  'held.a += b': (a, b) => { const held = { a }; held.a = Function[Symbol.plus](held.a, b); return held.a; },
};
