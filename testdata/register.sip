REGISTER sip:ims.example SIP/2.0
Via: SIP/2.0/TCP 192.0.2.7:5060;branch=z9hG4bK-r1
Max-Forwards: 70
From: <sip:ue7@ims.example>;tag=r1
To: <sip:ue7@ims.example>
Call-ID: register-1@192.0.2.7
CSeq: 1 REGISTER
Contact: <sip:ue7@192.0.2.7:5060;transport=tcp>;+g.3gpp.mcptt
Expires: 600000
Content-Type: multipart/mixed;boundary=1.4defb31cb493101d
Content-Length: 2884

--1.4defb31cb493101d
Content-Type: application/vnd.3gpp.mcptt-info+xml
Content-ID: <4defb31cb493101d.2@sig.invalid>

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-access-token type="Encrypted"><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#" Type="http://www.w3.org/2001/04/xmlenc#Content"><EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><KeyName>K/7z/g==</KeyName></KeyInfo><CipherData><CipherValue>e1SjcpmzMpcBnBAofnW+Za7SMpo7Tph4+gcl0eEPMqykU61yJ/SHCPR0wkjLv1D9pzq0KSMd3t9pE/bx07DqHZb28wMSq1Bltp/i9oL9Xg==</CipherValue></CipherData></EncryptedData></mcptt-access-token><mcptt-client-id type="Encrypted"><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#" Type="http://www.w3.org/2001/04/xmlenc#Content"><EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><KeyName>K/7z/g==</KeyName></KeyInfo><CipherData><CipherValue>htzgNBXVHBgaU8HglszF1ACxECIWaOD4TFy5KuIy/bM+455Oy520oh5Fai4/I6tEXWZZcO+dRxqzcUbV6LFEeCssppw5YNAIcyfJrEbRJH89IjPIKE+Y/G2GsrCtB+k3nz0rdg==</CipherValue></CipherData></EncryptedData></mcptt-client-id></mcptt-Params></mcpttinfo>
--1.4defb31cb493101d
Content-Type: application/mikey

ARoFASv+8/4AAQsA7oLvgAAAAAAOEFOKBsqwJ43BBTk2qhsFtiQOAQEAHXNpcDpkaXNwYXRjaGVyN0BtY3B0dC5leGFtcGxlDgIBAB9zaXA6cGFydGljaXBhdGluZ0BtY3B0dC5leGFtcGxlDgYBABFrbXMubWNwdHQuZXhhbXBsZRoHAQARa21zLm1jcHR0LmV4YW1wbGUEAQIBEQQI3P5hw77BSR2aLsyEaDXvJqh59+XY/9fFkLzCtyOpx+yOaA2QdBFQjHuW4u/j3YidXP1BuuA57dyagA3W0nCeuxRiSaiAsd0DRhP0Nb26NQNw1YQHNnX0nO6NP3KErPUPm2BUDzmc/9GNgPf8uQz5D0aBVHIMOELQPbXLS8nVex680eer7B1X6UEm4V8MVcy9s0khU63GkaKii+FS+mXebXoTlRiRXS/F/+05/GrRCsibFyLSrHoNtbWfdICTAGNCufKho3qVFgyr61FYAxnUI14NZsi3NuyWVWNVx+5oZwh9XvVDCJH8IU0I/Gc4CJjKgB6fklkZa0trJfCoqVEVeh3JOo4CZyHpDNZ9xWjNUCCBje3T5VfcbdMVrK7Ry2+Ev7vjtPgf4WC+Q5tly2tQah1naYjypyr5llY0nHxJFDkA3Ib3DTLh3CNW395sK/vBOgTBRXiM/T0Mjz7h41u/y6LMWBYFPb82vX9kBTUwMRoIh/kmX6IZjk6p5S1zTO53i9lG/zT5oT004INur2jB+S5l
--1.4defb31cb493101d
Content-Type: application/vnd.3gpp.mcptt-signed+xml

<signatures xmlns="urn:3gpp:ns:mcpttSignedDoc:1.0"><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><CanonicalizationMethod Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"></CanonicalizationMethod><SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"></SignatureMethod><Reference URI="cid:4defb31cb493101d.2@sig.invalid"><DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"></DigestMethod><DigestValue>K4PH9m2ynCiFL8euTuHj3T4O8BlyvqOi2O/sjqVFUxg=</DigestValue></Reference></SignedInfo><SignatureValue>55PWaPeC+AhA+1lARlf6YCYWZOQOf8SrtDgSog1ODB0=</SignatureValue><KeyInfo><KeyName>K/7z/g==</KeyName></KeyInfo></Signature></signatures>
--1.4defb31cb493101d--
