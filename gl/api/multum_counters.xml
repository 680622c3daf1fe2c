<?xml version="1.0" encoding="UTF-8"?>
<!-- GL_MULTUM_counters, in the form of Khronos's gl.xml. docs/opengl.md specifies it. -->
<registry>
  <commands namespace="GL">
    <command>
      <proto><ptype>GLuint</ptype> <name>glGetCounterCountMULTUM</name></proto>
    </command>
    <command>
      <proto>const <ptype>GLchar</ptype> *<name>glGetCounterNameMULTUM</name></proto>
      <param><ptype>GLuint</ptype> <name>index</name></param>
    </command>
    <command>
      <proto>void <name>glGetCountersMULTUM</name></proto>
      <param><ptype>GLuint</ptype> <name>first</name></param>
      <param><ptype>GLsizei</ptype> <name>count</name></param>
      <param len="count"><ptype>GLuint64</ptype> *<name>values</name></param>
    </command>
  </commands>
  <extensions>
    <extension name="GL_MULTUM_counters" supported="gl">
      <require>
        <command name="glGetCounterCountMULTUM"/>
        <command name="glGetCounterNameMULTUM"/>
        <command name="glGetCountersMULTUM"/>
      </require>
    </extension>
  </extensions>
</registry>
