<?php
// The magic word that marks a disambiguation page.

$magicWords = [ 'en' => [ 'disambiguation' => [ 1, '__DISAMBIG__' ] ] ];
