/** Steps of the heat map on each side of zero. */
export const SHADES = 10;

/** The strongest shade still leaves its figure readable. */
const shades = Array.from({ length: SHADES + 1 }, (_, step) => {
  const mixed = (colour: string): string =>
    `{background:color-mix(in srgb,var(--${colour}) ${step * 6}%,var(--card))}`;
  return `.p${step}${mixed("data")}.n${step}${mixed("warm")}`;
});

export const STYLE = `
:root{--page:#f5f6f8;--card:#fff;--ink:#1c2530;--muted:#566270;--line:#dfe3e8;--track:#eef0f3;--data:#0072b2;
--link:#00619a;--warm:#c25400;--grey:#8a939e;--high:#9c1c1c;--high-fill:#fde5e2;--medium:#754a00;--medium-fill:#fdf0cf}
@media screen and (prefers-color-scheme:dark){:root{color-scheme:dark;--page:#0f1318;--card:#161b22;--ink:#e8edf2;
--muted:#a3adb8;--line:#2b333d;--track:#232a33;--data:#3f9fd8;--link:#7cc4f0;--warm:#d9822b;--grey:#727c88;
--high:#ffb3ab;--high-fill:#481d1b;--medium:#f5cf7a;--medium-fill:#3c2f10}}
*{box-sizing:border-box;margin:0;print-color-adjust:exact;-webkit-print-color-adjust:exact}
html{font:15px/1.45 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;font-variant-numeric:tabular-nums}
body{max-width:76rem;margin:auto;padding:2.5rem 1.5rem;background:var(--page);color:var(--ink);overflow-wrap:break-word}
h1{font-size:1.9rem;line-height:1.2;margin:.2rem 0 .3rem}
h2{font-size:1.3rem;margin:2.6rem 0 .6rem}
h3,h4{font-size:1rem}
h2,h3,h2+p{break-after:avoid}
section>h3{margin:1.6rem 0 .6rem}
section>p{margin:.6rem 0 .8rem}
a{color:var(--link);text-decoration-color:var(--line);text-underline-offset:.2em}
a:hover{text-decoration-color:inherit}
ul{padding:0;list-style:none}
code,.json{font:.92em ui-monospace,Menlo,Consolas,monospace}
code{color:var(--ink);font-weight:600}
summary{cursor:pointer;color:var(--link);font-size:.87rem;margin-top:.4rem}
.muted,.about,.detail,.ends,.blank,dt,th,footer{color:var(--muted);font-weight:400}
nav{display:flex;flex-wrap:wrap;gap:.3rem 1.4rem;margin-top:1.2rem}
footer{margin-top:3rem;padding-top:1rem;border-top:1px solid var(--line);font-size:.85rem}
.panel,.card,.scroll,.json,.tiles div{background:var(--card);border:1px solid var(--line);border-radius:8px}
.tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(9rem,1fr));gap:.7rem;margin-top:1.4rem}
.tiles div{padding:.7rem 1rem}
.tiles dt{font-size:.85rem}
.tiles dd{font-size:1.5rem;font-weight:600}
.badge{padding:.1em .6em;border-radius:1em;background:var(--track);color:var(--muted);font-size:.76rem;font-weight:600}
.high{background:var(--high-fill);color:var(--high)}
.medium{background:var(--medium-fill);color:var(--medium)}
.finding{display:grid;grid-template-columns:16rem minmax(0,1fr);gap:.3rem 1rem;padding:.75rem 1rem;break-inside:avoid}
.finding+.finding{border-top:1px solid var(--line)}
.finding h3{display:flex;align-items:baseline;gap:.6rem}
.finding .badge{flex:0 0 4.4rem;text-align:center}
.kind::first-letter{text-transform:uppercase}
.index{columns:13rem;margin:.5rem 0;font-size:.87rem}
details+.cards{margin-top:.8rem}
.finding li+li,.finding details li{margin-top:.5rem}
.detail{display:flex;flex-wrap:wrap;gap:0 1.2rem;font-size:.85rem;overflow-wrap:anywhere}
.cards{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(19rem,100%),1fr));gap:.8rem}
.cards.wide{grid-template-columns:repeat(auto-fill,minmax(min(34rem,100%),1fr))}
.card{padding:.9rem 1rem;break-inside:avoid;scroll-margin:1rem}
.card:target{outline:2px solid var(--data)}
.about{display:flex;flex-wrap:wrap;justify-content:space-between;gap:0 .6rem;font-size:.82rem;margin-bottom:.6rem}
.badges{display:flex;flex-wrap:wrap;gap:.3rem;margin-top:.7rem}
.blank{padding:1.6rem;text-align:center;background:var(--track);border-radius:4px}
svg{display:block;fill:var(--data)}
.before svg{fill:var(--grey)}
.histogram{width:100%;height:4.8rem;border-bottom:1px solid var(--grey)}
.ends{display:flex;justify-content:space-between;gap:1rem;font-size:.78rem;margin-top:.15rem}
.values{display:grid;grid-template-columns:minmax(0,1fr) 20% auto auto;gap:.1rem .5rem;font-size:.85rem}
.values li{display:grid;grid-column:1/-1;grid-template-columns:subgrid;align-items:center}
.values span{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}
.values span:not(:has(+svg)){grid-column:span 2}
.values b,.values i{font:inherit;text-align:right}
.values i{color:var(--muted)}
.bar{width:100%;height:.6rem}
.facts{display:grid;grid-template-columns:1fr 1fr;gap:.1rem 1.2rem;margin-top:.7rem;padding-top:.6rem;
border-top:1px solid var(--line);font-size:.85rem}
.facts div{display:flex;flex-wrap:wrap;justify-content:space-between;gap:0 .4rem;min-width:0}
.facts dd{margin-left:auto;overflow-wrap:anywhere}
.sides{display:grid;grid-template-columns:repeat(2,minmax(0,1fr));gap:1.6rem}
.sides .facts{gap:.1rem .8rem}
.sides .values{grid-template-columns:minmax(0,1fr) 18% auto}
.sides .values i{display:none}
.scroll{overflow-x:auto;position:relative}
table{width:100%;border-collapse:collapse;font-size:.9rem}
th,td{padding:.4rem .9rem;text-align:left;vertical-align:baseline}
th{font-size:.82rem}
tr{break-inside:avoid}
tbody tr{border-top:1px solid var(--line)}
.figure{text-align:right;white-space:nowrap}
.gaps td{vertical-align:middle}
.gaps td:last-child{width:55%}
.strip{width:100%;min-width:6rem;height:.9rem;background:var(--track);fill:var(--warm);shape-rendering:crispEdges}
.audit td:nth-child(2){width:100%;min-width:16rem;overflow-wrap:anywhere}
.totals{max-width:34rem}
.json{margin-top:.4rem;padding:.7rem 1rem;font-size:.8rem;white-space:pre-wrap;overflow-wrap:anywhere}
.pair{display:flex;flex-wrap:wrap;align-items:start;gap:.8rem}
.pair>*{flex:1 1 auto;break-inside:avoid}
.pair>:last-child{max-width:40rem}
.heat{width:auto;margin:.6rem auto .9rem;font-size:.8rem}
.heat tr{border:0}
.heat th,.heat td{padding:0;text-align:center;vertical-align:middle}
.heat tbody th{padding:0 .6rem 0 .9rem;text-align:right;white-space:nowrap;color:var(--ink)}
.heat b{display:inline-block;min-width:1.8em;color:var(--muted);font-weight:400}
.heat tbody td{min-width:4em;height:2.8em;border:2px solid var(--card)}
.heat.dense tbody td{min-width:1.9em;height:1.9em;border-width:1px}
.dense span{position:absolute;clip-path:inset(50%);width:1px;overflow:hidden}
.key{padding:.1em .45em;border-radius:3px;font-size:.85rem}
${shades.join("")}
@media screen and (max-width:44rem){body{padding:1.4rem .8rem}h1{font-size:1.5rem}th,td{padding:.4rem .5rem}
.finding{grid-template-columns:minmax(0,1fr)}.sides{grid-template-columns:minmax(0,1fr);gap:1rem}th.figure{white-space:normal}
.audit td:nth-child(2){min-width:9rem}.audit th,.audit td{padding:.4rem .3rem}}
@page{margin:14mm}
@media print{html{font-size:10.5px}body{padding:0;background:none}nav{display:none}a{color:inherit;text-decoration:none}
.cards{grid-template-columns:repeat(3,minmax(0,1fr))}.cards.wide{grid-template-columns:repeat(2,minmax(0,1fr))}
.scroll{overflow:visible}.heat.dense tbody td{min-width:1.7em;height:1.7em}section>details:not([open]){display:none}}
`.replaceAll("\n", "");
