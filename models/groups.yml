groups:
  - {name: derivatives, description: "OTC derivatives reports, swap compression, and the calendar and settings.", owner: {name: Daicho}}
  - {name: bonds, description: "JGB settlement and JSCC's GC repo.", owner: {name: Daicho}}
