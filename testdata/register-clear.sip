REGISTER sip:ims.example SIP/2.0
Via: SIP/2.0/TCP 192.0.2.7:5060;branch=z9hG4bK-r1
Max-Forwards: 70
From: <sip:ue7@ims.example>;tag=r1
To: <sip:ue7@ims.example>
Call-ID: register-1@192.0.2.7
CSeq: 1 REGISTER
Contact: <sip:ue7@192.0.2.7:5060;transport=tcp>;+g.3gpp.mcptt
Expires: 600000
Content-Type: application/vnd.3gpp.mcptt-info+xml
Content-Length: 351

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-access-token type="Normal"><mcpttString>eyJhbGciOiJub25lIn0.e30.</mcpttString></mcptt-access-token><mcptt-client-id type="Normal"><mcpttString>urn:uuid:6f1c2a54-8d0e-4b7a-9c31-52e7d0a4b9f8</mcpttString></mcptt-client-id></mcptt-Params></mcpttinfo>