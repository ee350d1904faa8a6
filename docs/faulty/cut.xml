<?xml version="1.0" encoding="UTF-8"?>
<!-- Model-written. It is cut short on purpose. -->
<olif OlifVersion="2.1">
  <body>
    <entry>
      <mono MonoUserId="dog">
        <keyDC>
          <canForm>dog</canForm>
          <language>en</language>
