# What agency.policy.yaml has to decide. Each entry states any of allowed, scope and reason.

# Consultants change their own clients; a manager, those of every team below.
- { user: ken, permission: client.edit, scope: own }
- { user: ken, permission: client.edit, record: { owner: ken, department: tokyo }, allowed: true }
- { user: ken, permission: client.edit, record: { owner: hana, department: tokyo }, allowed: false }
- { user: mori, permission: client.edit, record: { owner: yui, department: osaka }, allowed: true }
- { user: ken, permission: client.delete, reason: not-allowed }

# One team does not open the other's candidates.
- { user: yui, permission: person.detail, record: { owner: ken, department: tokyo }, allowed: false }

# A trainee exports nothing until the trial period ends.
- { user: hana, permission: client.export, now: "2027-06-30T23:59:59+09:00", reason: denied }
- { user: hana, permission: client.export, now: "2027-07-01T00:00:00+09:00", scope: own }

# The auditor is let in for April alone.
- { user: auditor, permission: sales.list, now: "2027-04-15T12:00:00+09:00", scope: all }
- { user: auditor, permission: sales.list, now: "2027-05-01T00:00:00+09:00", reason: no-group }

# An administrator has the settings, but passes through the groups like anyone.
- { user: ada, permission: settings.user, allowed: true }
- { user: ada, permission: person.list, allowed: false }
- { user: mori, permission: settings.user, reason: admin-only }

# Someone who has left has nothing.
- { user: leo, permission: client.list, reason: inactive-user }
