import type { FastifyReply } from "fastify";
import { API_ROOT } from "../../model/http.ts";

// The page stands alone, so that a visitor from outside is given nothing of the web app.

const TEXT = {
  title: ["You can’t open this from here", "この場所からはアクセスできません"],
  reason: [
    "Your company allows access only from its own networks. Connect to the office network or VPN, or give your administrator this address.",
    "許可されたネットワーク以外からのアクセスは制限されています。社内ネットワークまたはVPNに接続するか、次のアドレスを管理者にお伝えください。",
  ],
  named: ["Allowed to work from anywhere?", "社外からの利用を許可されている方"],
  email: ["Email", "メールアドレス"],
  password: ["Password", "パスワード"],
  code: ["Two-step code", "確認コード"],
  signIn: ["Sign in", "サインイン"],
  wrong: [
    "An entry is wrong, or you are not allowed to sign in from here.",
    "入力内容が正しくないか、この場所からのサインインが許可されていません。",
  ],
  tooFast: ["Too many attempts. Try again later.", "試行回数が多すぎます。時間をおいてお試しください。"],
} as const;

function both(key: keyof typeof TEXT): string {
  return `<span>${TEXT[key][0]}</span> <span lang="ja">${TEXT[key][1]}</span>`;
}

const STYLE = `
body { margin: 0; min-height: 100dvh; display: grid; place-items: center; font: 14px/1.6 system-ui, sans-serif;
  color: light-dark(#1d2027, #e3e5e9); background: light-dark(#f7f8fa, #16171a); }
main { max-width: 420px; margin: 16px; padding: 24px; border-radius: 8px; background: light-dark(#fff, #1b1c20);
  border: 1px solid light-dark(#dfe2e7, #33363d); }
h1 { margin: 0; font-size: 20px; }
h1 [lang] { font-size: 16px; }
h1 span, p span, summary [lang] { display: block; }
p span + span { margin-top: 6px; }
code { display: block; padding: 8px; border-radius: 6px; text-align: center; font-size: 16px; overflow-wrap: anywhere;
  background: light-dark(#eef0f3, #2d3036); }
details { margin-top: 20px; }
summary, button { cursor: pointer; }
label, input, button { display: block; box-sizing: border-box; width: 100%; font: inherit; }
label, button { margin-top: 12px; }
input, button { padding: 6px 10px; border-radius: 6px; border: 1px solid #8a8f99; }
button { color: #fff; background: #3558b3; border: 0; }
[role=alert] { color: light-dark(#b3231f, #ffa39e); }`;

/** A link from another site arrives without the cookie, so the script first asks whether there is a sign-in. */
const SCRIPT = `
const enter = () => location.replace(location.origin + location.pathname + location.search);
fetch("${API_ROOT}/me").then((answer) => answer.ok && enter());
document.forms[0].addEventListener("submit", async (event) => {
  event.preventDefault();
  const { ok, status } = await fetch("${API_ROOT}/session", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(Object.fromEntries(new FormData(event.target))),
  });
  if (ok) return enter();
  document.getElementById("wrong").hidden = status === 429;
  document.getElementById("too-fast").hidden = status !== 429;
});`;

function signInForm(nonce: string): string {
  return `<details><summary>${both("named")}</summary>
<form method="post">
<p id="wrong" role="alert" hidden>${both("wrong")}</p>
<p id="too-fast" role="alert" hidden>${both("tooFast")}</p>
<label>${both("email")}<input name="email" inputmode="email" autocomplete="username" required></label>
<label>${both("password")}<input name="password" type="password" autocomplete="current-password" required></label>
<label>${both("code")}<input name="code" autocomplete="one-time-code" required></label>
<button>${both("signIn")}</button>
</form></details>
<script nonce="${nonce}">{${SCRIPT}}</script>`;
}

/** `address` has been parsed and written anew, so it holds no markup. */
export function sendBlockedPage(reply: FastifyReply, address: string | null, offersSignIn: boolean): FastifyReply {
  const nonce = reply.request.styleNonce;
  const policy = String(reply.getHeader("content-security-policy"));
  return reply
    .code(403)
    .type("text/html; charset=utf-8")
    .header("content-security-policy", policy.replace("script-src 'self'", `script-src 'nonce-${nonce}'`))
    .send(`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,"><title>${TEXT.title.join(" · ")}</title>
<style nonce="${nonce}">${STYLE}</style></head>
<body><main><h1>${both("title")}</h1><p>${both("reason")}</p><code>${address ?? "?"}</code>
${offersSignIn ? signInForm(nonce) : ""}</main></body></html>`);
}
