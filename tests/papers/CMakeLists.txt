# The tables and findings of the five papers.
foreach(paper andrews_ellerby hamad_mansoori_ely santos song_mason hard_bodies)
  kbprop_test(${paper} ${paper}.c spheres.c)
endforeach()
