<?php
// Names the parser function of settings.php.
$magicWords = [ 'en' => [ 'invoke' => [ 0, 'invoke' ] ] ];
