<?xml version="1.0" encoding="UTF-8"?>
<transmission-request xmlns="urn:3gpp:ns:transmissionRequest:1.0">
  <ssrc>305419896</ssrc>
  <transmission-priority>7</transmission-priority>
  <user-id>sip:drone-2@mcvideo.example</user-id>
  <track-info>
    <queueing-capability>1</queueing-capability>
    <participant-type>first-responder</participant-type>
    <transmission-participant-reference>41</transmission-participant-reference>
  </track-info>
  <transmission-indicator>32768</transmission-indicator>
</transmission-request>
