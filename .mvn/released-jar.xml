<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles a library as it was at ${released.commit}, for japicmp to compare with. -->
<project default="baseline" xmlns:unless="ant:unless">
  <property name="folder" location="${project.build.directory}/released"/>
  <property name="work" location="${folder}/work"/>
  <property name="jar" location="${folder}/${released.commit}.jar"/>
  <available property="built" file="${jar}"/>

  <target name="find" unless="built">
    <exec executable="git" dir="${project.build.directory}" failifexecutionfails="false"
          resultproperty="git.status" outputproperty="git.output">
      <arg line="cat-file -e ${released.commit}"/>
    </exec>
    <condition property="found">
      <equals arg1="${git.status}" arg2="0"/>
    </condition>
    <!-- A source archive or a shallow clone must still build. -->
    <echo unless:set="found" level="error"
          message="The API of ${project.artifactId} is NOT compared with the last release: that needs git and commit ${released.commit}. In a shallow clone, run git fetch --unshallow."/>
  </target>

  <target name="jar" depends="find" if="found">
    <delete dir="${work}"/>
    <mkdir dir="${work}/classes"/>
    <exec executable="git" dir="${project.build.directory}/../.." failonerror="true">
      <arg value="archive"/>
      <arg value="--output=${work}/sources.zip"/>
      <arg value="${released.commit}:${project.artifactId}/src/main/java"/>
    </exec>
    <unzip src="${work}/sources.zip" dest="${work}/sources"/>
    <javac srcdir="${work}/sources" destdir="${work}/classes" classpathref="maven.compile.classpath"
           release="${maven.compiler.release}" encoding="UTF-8" includeantruntime="false"/>
    <jar destfile="${jar}" basedir="${work}/classes"/>
    <delete dir="${work}"/>
  </target>

  <!-- japicmp cannot be skipped from here, so without the history it compares the jar with itself. -->
  <target name="baseline" depends="jar">
    <condition property="baseline" value="${jar}"
               else="${project.build.directory}/${project.artifactId}-${project.version}.jar">
      <available file="${jar}"/>
    </condition>
    <copy file="${baseline}" tofile="${folder}/baseline.jar" overwrite="true"/>
  </target>
</project>
