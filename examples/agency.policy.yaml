# A small agency with two sales teams and a back office. Try:
#   sekisho policy explain examples/agency.policy.yaml hana client.export
#   sekisho policy test examples/agency.policy.yaml examples/agency.expected.yaml
version: 1

permissions:
  - client.list
  - client.detail
  - client.edit
  - client.delete
  - client.export
  - person.list
  - person.detail
  - person.edit
  - person.export
  - sales.list
  - sales.edit

adminOnly: [apps, settings.user, settings.security-group]

departments:
  - { id: sales, parent: null }
  - { id: tokyo, parent: sales }
  - { id: osaka, parent: sales }
  - { id: back-office, parent: null }

users:
  - { id: ada, type: admin, active: true, departments: [back-office] }
  - { id: mori, type: standard, active: true, departments: [sales] }
  - { id: ken, type: standard, active: true, departments: [tokyo] }
  - { id: hana, type: standard, active: true, departments: [tokyo] }
  - { id: yui, type: standard, active: true, departments: [osaka] }
  - { id: leo, type: standard, active: false, departments: [osaka] }
  - { id: auditor, type: standard, active: true, departments: [] }

groups:
  - id: users
    name: Users
    members: [{ department: sales }, { department: back-office }]
    allow: { client.list: all, client.detail: all }
    deny: []

  # A department brings in everyone in it and below it.
  - id: consultants
    name: Consultants
    members: [{ department: sales }]
    allow:
      client.edit: own
      client.export: own
      person.list: all
      person.detail: department
      person.edit: own
      sales.list: own
    deny: []

  # The widest Allow counts.
  - id: managers
    name: Managers
    members: [{ user: mori }]
    allow:
      client.edit: department
      client.delete: department
      person.edit: department
      person.export: department
      sales.list: department
    deny: []

  # A Deny wins over every Allow, here until the trial period ends.
  - id: trainees
    name: Trainees (研修中)
    members: [{ user: hana, until: "2027-07-01T00:00:00+09:00" }]
    allow: {}
    deny: [client.export, person.export]

  - id: accounts
    name: Accounts
    members:
      - { department: back-office }
    allow: { sales.list: all, sales.edit: all }
    deny: []

  - id: year-end-audit
    name: Year-end audit
    members:
      - { user: auditor, from: "2027-04-01T00:00:00+09:00", until: "2027-05-01T00:00:00+09:00" }
    allow: { sales.list: all }
    deny: []
