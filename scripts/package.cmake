# CPack runs this on the files of the Debian package: Debian's places for Python modules and manuals, and its
# compressed man pages.
set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)
file(MAKE_DIRECTORY ${usr}/lib/python3/dist-packages ${usr}/share/doc/hydrospindle)
file(CREATE_LINK ../../../share/hydrospindle/postproc/hydrospindle ${usr}/lib/python3/dist-packages/hydrospindle SYMBOLIC)
file(CREATE_LINK ../../hydrospindle/docs ${usr}/share/doc/hydrospindle/manual SYMBOLIC)
execute_process(COMMAND gzip -9nf ${usr}/share/man/man1/hydrospindle.1 COMMAND_ERROR_IS_FATAL ANY)
