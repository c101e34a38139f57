<?xml version="1.0" encoding="UTF-8"?>
<msgstore-ctrl-command-list xmlns="urn:3gpp:ns:msgstoreControlRequest:1.0">
  <enable><group>sip:fire-north@mcdata.example</group></enable>
  <disable><private>sip:chaplain@mcdata.example</private></disable>
</msgstore-ctrl-command-list>
