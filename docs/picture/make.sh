#!/usr/bin/env bash
# Makes the README's picture with a running service, which also puts the pieces together as
# watermarks. Needs curl, and vips to turn the drawing into a JPEG.
set -euo pipefail
here=$(dirname "$0")
service=${1:-http://localhost:8080}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
width=1200 height=520

get() { curl -sS --fail-with-body "$service$1" "${@:2}"; }
store() { get /v1/images --data-binary "@$1" | cut -d'"' -f4; }

# place X Y PATH [CURL OPTION…] lays an image on the sheet at its own size.
place() {
  get "${@:3}" -o "$work/piece.png"
  local id where
  id=$(store "$work/piece.png")
  where=$(LC_ALL=C awk -v x="$1" -v y="$2" -v W=$width -v H=$height \
    -v w="$(vipsheader -f width "$work/piece.png")" -v h="$(vipsheader -f height "$work/piece.png")" \
    'BEGIN { m = 0.03 * H; printf "watermark_scale=%f&watermark_gravity=%f,%f",
      (w / W > h / H ? w / W : h / H), (x - m) / (W - w - 2 * m), (y - m) / (H - h - 2 * m) }')
  get "/v1/transform?watermark=$id&$where" --data-binary "@$work/sheet.png" -o "$work/next.png"
  mv "$work/next.png" "$work/sheet.png"
  get "/v1/images/$id" -X DELETE
}

vips copy "$here/landscape.svg" "$work/landscape.jpg[Q=95]"
photo=/v1/images/$(store "$work/landscape.jpg")
get "/v1/text?text=+&w=$width&h=$height&bg=eef0f4" -o "$work/sheet.png"

place 24 24 "$photo/render?format=png&w=450"
place 490 24 "$photo/render?format=png&w=142&h=300&fit=cover&gravity=0.7,0.5"
place 24 340 "$photo/render?format=png&w=156&h=156&fit=cover&grayscale=true"
place 196 340 "/v1/text?text=Any+text,+in+any+script%0A你好+·+مرحبا+·+नमस्ते&w=436&h=156&bg=27406e&font_size=34"
place 648 24 /v1/chart -G -d w=528 -d h=300 --data-urlencode "c={type:'bar',data:{labels:['Mon','Tue','Wed','Thu','Fri'],
  datasets:[{label:'Tea',data:[12,19,15,22,18]},{label:'Coffee',type:'line',data:[20,16,24,27,23]}]}}"
x=648
for letters in AB ЖД 山田 ΩΨ; do
  place $x 340 "/v1/avatar?text=$letters&size=72&shape=circle"
  x=$((x + 94))
done
place 648 432 "/v1/barcode/pdf417?data=Tintype&columns=6&bar_height=14"
place 1020 340 "/v1/barcode/qr?data=Tintype&bar_width=5&quiet_zone=25"

get "$photo" -X DELETE
cp "$work/sheet.png" "$here/made-by-tintype.png"
