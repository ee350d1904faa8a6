<?xml version="1.0" encoding="UTF-8"?>
<words xmlns="http://ufal.mff.cuni.cz/pdt/pml/">
  <head><schema href="words_schema.xml"/></head>
  <w id="w1"><form>Old</form><lemma>old</lemma><tag>ADJ</tag></w>
  <w id="w2"><form>dogs</form><lemma>dog</lemma><tag><AM>NOUN</AM><AM>VERB</AM></tag></w>
  <w id="w3"><form>eat</form><lemma>eat</lemma><tag>VERB</tag></w>
  <w id="w4"><form>slowly</form><lemma>slowly</lemma><tag>ADV</tag></w>
</words>
