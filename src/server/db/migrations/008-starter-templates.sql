-- What a new company starts with. From then on they are its own, to change or delete.

insert into templates (menu, kind, language, name, body) values
('resume', 'pdf', 'en', 'Candidate profile', $$> {{company.logo}}
# Candidate profile
> {{today}}

| Name | {{person.name}}
| Career | {{title}}
| Current salary | {{currentSalary}}
## Summary
{{summary}}
## Skills
{{skills}}
## Education
{{education}}
## Looking for
| Type of work | {{desiredCategory}}
| Location | {{desiredArea}}
| Salary | {{desiredSalary}}

Confidential. Please use this profile for your selection alone, and contact the candidate through us.
---
> {{user.name}}, {{company.name}}
> {{user.email}}$$),

('resume', 'pdf', 'ja', '候補者プロフィール', $$> {{company.logo}}
# 候補者プロフィール
> {{today}}

| 氏名 | {{person.name}}
| フリガナ | {{person.kana}}
| 経歴 | {{title}}
| 現在の年収 | {{currentSalary}}
## 職務要約
{{summary}}
## スキル
{{skills}}
## 学歴
{{education}}
## 希望条件
| 職種 | {{desiredCategory}}
| 勤務地 | {{desiredArea}}
| 年収 | {{desiredSalary}}

本書は個人情報を含みます。選考の目的に限ってご利用いただき、候補者へのご連絡は弊社を通してお願いいたします。
---
> {{company.name}}　担当：{{user.name}}
> {{user.email}}$$),

('job', 'pdf', 'en', 'Job sheet', $$> {{company.logo}}
# Job sheet
> {{today}}

| Position | {{position}}
| Type of work | {{category}}
| Location | {{area}}
| Employment | {{employmentType}}
| Salary | {{salaryMin}} – {{salaryMax}}
## The role
{{description}}
## What you bring
{{skills}}
## The company
| Name | {{client.name}}
| Industry | {{client.industry}}
| Address | {{client.address}}
| Website | {{client.website}}

This sheet is for you alone. To apply or to ask anything, please contact your consultant.
---
> {{user.name}}, {{company.name}}
> {{user.email}}$$),

('job', 'pdf', 'ja', '求人票', $$> {{company.logo}}
# 求人票
> {{today}}

| ポジション | {{position}}
| 職種 | {{category}}
| 勤務地 | {{area}}
| 雇用形態 | {{employmentType}}
| 想定年収 | {{salaryMin}} 〜 {{salaryMax}}
## 仕事内容
{{description}}
## 求めるスキル
{{skills}}
## 企業情報
| 企業名 | {{client.name}}
| 業種 | {{client.industry}}
| 所在地 | {{client.address}}
| ウェブサイト | {{client.website}}

本求人票の第三者への開示はご遠慮ください。ご応募・ご質問は担当者までお願いいたします。
---
> {{company.name}}　担当：{{user.name}}
> {{user.email}}$$),

('sales', 'pdf', 'en', 'Invoice', $$> {{company.logo}}
# Invoice
> {{company.name}}
> {{company.address}}

| Bill to | {{client.name}}
| Address | {{client.address}}
| Date of issue | {{today}}
## Placement
| Candidate | {{process.resume.person.name}}
| Position | {{process.job.position}}
| Start date | {{startDate}}
## Amount
= Placement fee, {{salesDate}} | {{amount}}
= Tax at 10% | {{amount|10%}}
== Total due | {{amount|110%}}
## Payment
{{contract.paymentTerms}}
{{billingDetails}}

Thank you for your business.
---
> {{user.name}}, {{company.name}}
> {{user.email}}$$),

('sales', 'pdf', 'ja', '請求書', $$> {{company.logo}}
# 請求書
> {{company.name}}
> {{company.address}}

| ご請求先 | {{client.name}}　御中
| ご住所 | {{client.address}}
| 発行日 | {{today}}

平素より格別のお引き立てを賜り、誠にありがとうございます。下記のとおりご請求申し上げます。
## ご紹介内容
| ご入社者 | {{process.resume.person.name}}　様
| ポジション | {{process.job.position}}
| ご入社日 | {{startDate}}
## ご請求金額
= 人材紹介手数料（{{salesDate}}・10%対象） | {{amount}}
= 消費税（10%） | {{amount|10%}}
== 合計（税込） | {{amount|110%}}
## お支払いについて
{{contract.paymentTerms}}
{{billingDetails}}

恐れ入りますが、振込手数料は貴社にてご負担くださいますようお願いいたします。
---
> {{company.name}}　担当：{{user.name}}
> {{user.email}}$$);

insert into templates (menu, kind, language, name, subject, body) values
('person', 'mail', 'en', 'Invitation to a first talk', 'A short talk about your next step', $$Dear {{name}},

Thank you for registering with {{company.name}}. I would like to hear about your career so far and what you are looking for.

Could you send me two or three times that suit you next week? Half an hour is enough.

Kind regards,
{{user.name}}
{{company.name}}$$),

('person', 'mail', 'ja', '面談のご案内', 'ご面談のお願い（{{company.name}}）', $${{name}} 様

{{company.name}}の{{user.name}}と申します。
このたびはご登録いただき、誠にありがとうございます。

これまでのご経験やご希望について、30分ほどお話を伺えればと存じます。
来週でご都合のよい日時を2〜3つお知らせいただけますでしょうか。

どうぞよろしくお願いいたします。

{{company.name}}
{{user.name}}$$),

('process', 'mail', 'en', 'Job introduction', 'A role that may suit you: {{job.position}}', $$Dear {{resume.person.name}},

I have an opening that I think fits what you are looking for.

Company: {{job.client.name}}
Position: {{job.position}}
Location: {{job.area}}
Salary: {{job.salaryMin}} – {{job.salaryMax}}

Let me know if you would like to apply, or to hear more first.

Kind regards,
{{user.name}}
{{company.name}}$$),

('process', 'mail', 'ja', '求人のご紹介', '求人のご紹介：{{job.position}}', $${{resume.person.name}} 様

お世話になっております。{{company.name}}の{{user.name}}です。
ご希望に合う求人がございましたので、ご紹介いたします。

企業名：{{job.client.name}}
ポジション：{{job.position}}
勤務地：{{job.area}}
想定年収：{{job.salaryMin}} 〜 {{job.salaryMax}}

ご応募のご意向やご質問がございましたら、本メールにご返信ください。

{{company.name}}
{{user.name}}$$),

('recruiter', 'mail', 'en', 'Asking about hiring plans', 'Your hiring plans at {{client.name}}', $$Dear {{name}},

I hope that all is well at {{client.name}}. Are there any roles that you expect to fill in the coming months? I would be glad to suggest candidates.

Kind regards,
{{user.name}}
{{company.name}}$$),

('recruiter', 'mail', 'ja', '採用計画のお伺い', '今後の採用計画について（{{company.name}}）', $${{client.name}}
{{name}} 様

いつもお世話になっております。{{company.name}}の{{user.name}}です。

今後、募集を予定されているポジションがございましたら、お聞かせいただけますでしょうか。
ご要望に合う候補者をご紹介できればと存じます。

引き続きよろしくお願いいたします。

{{company.name}}
{{user.name}}$$);
