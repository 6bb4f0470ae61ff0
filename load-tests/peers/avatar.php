<?php
// What /v1/avatar?text=AB&bg=336699&color=fff draws: white letters, centred on their ink.
$font = __DIR__ . '/font.otf';
$points = 0.42 * 128 * 72 / 96;
$image = imagecreatetruecolor(128, 128);
imagefilledrectangle($image, 0, 0, 127, 127, hexdec($_GET['bg']));
$box = imagettfbbox($points, 0, $font, $_GET['text']);
$x = intdiv(128 - $box[0] - $box[2], 2);
$y = intdiv(128 - $box[1] - $box[7], 2);
imagettftext($image, $points, 0, $x, $y, 0xffffff, $font, $_GET['text']);
header('Content-Type: image/png');
imagepng($image);
