<?xml version="1.0" encoding="UTF-8"?>
<pml_schema version="1.1" xmlns="http://ufal.mff.cuni.cz/pdt/pml/schema/">
  <revision>1.2</revision>
  <root name="words">
    <sequence><element name="w" type="word"/></sequence>
  </root>
  <type name="word">
    <structure>
      <member name="id" role="#ID" as_attribute="1" required="1"><cdata format="ID"/></member>
      <member name="form"><cdata format="any"/></member>
      <member name="lemma"><cdata format="any"/></member>
      <member name="tag"><alt><cdata format="any"/></alt></member>
    </structure>
  </type>
</pml_schema>
