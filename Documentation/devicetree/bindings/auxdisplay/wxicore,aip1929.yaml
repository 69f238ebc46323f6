# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/wxicore,aip1929.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: i-CORE AiP1929 and related LED display and key-scan chips

maintainers:
  - The aip1929 project <maintainers@users.noreply.aip1929.example>

description: |
  These chips multiplex a matrix of LEDs, whose anodes are on SEG pins and whose
  cathodes are on GRID pins. Some also scan keys between K and KS pins. The host
  talks to them over a strobe, a clock and a data line.

  A pair <grid seg> counts from 0, and is the LED between the pins GRID(grid+1)
  and SEG(seg+1). No pair may be used twice. Where pins serve as either GRID or
  SEG, all pairs of a chip must exist together in one of its display modes.

  Up to eight chips of one kind may share the clock and data lines. They form
  one display and one keypad, whose grids and key rows count on from one chip to
  the next.

properties:
  compatible:
    oneOf:
      - enum:
          - titanmec,tm1616
          - titanmec,tm1618
          - titanmec,tm1620
          - titanmec,tm1628
          - titanmec,tm1638
          - wxicore,aip1616
          - wxicore,aip1629d
          - wxicore,aip1929
          - wxicore,aip1929a
          - wxicore,aip1968
      - items:
          - enum:
              - fdhisi,fd628
              - princeton,pt6964
              - titanmec,tm1668
              - wxicore,aip1628
          - const: titanmec,tm1628
      - items:
          - const: wxicore,aip1618
          - const: titanmec,tm1618

  stb-gpios:
    description: STB of each chip. The pin is active low.
    minItems: 1
    maxItems: 8

  clk-gpios:
    maxItems: 1

  dio-gpios:
    description: DIO, or DIN on a chip that has no DIO.
    maxItems: 1

  dout-gpios:
    description: DOUT. Without this property, it is tied to DIN.
    maxItems: 1

  vdd-supply: true

  label:
    description:
      The panel's name, of up to 40 bytes, with no slash and no leading dot. The
      default is the node's name.

  clock-frequency:
    description: The highest rate of CLK that the board can carry.
    minimum: 10000
    maximum: 1000000
    default: 500000

  max-brightness:
    description: The widest of the chip's eight pulse widths that may be used.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8
    default: 8

  default-brightness:
    description: From 0, which is off, to max-brightness, which is the default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 8

  linux,keymap:
    description:
      A row is a K pin, counted from the chip's lowest, and a column is the pin
      KS(column+1). By default the keys count up from BTN_TRIGGER_HAPPY1, row by
      row, as far as the key codes go.
    minItems: 1
    maxItems: 256

  poll-interval:
    description: With 0, the panel has no keys.
    minimum: 0
    maximum: 10000
    default: 20

  debounce-delay-ms:
    description: With 0, every scan counts. With the default, two in a row must agree.
    minimum: 0
    maximum: 1000
    default: 10

  autorepeat: true

  digits:
    type: object
    additionalProperties: false
    description:
      Without this node there is a digit on each grid, with a to g and the point
      on the eight lowest SEG pins. A node with no children means no digits.

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The position, from 0 at the left, with no gaps.
            items:
              - minimum: 0
                maximum: 145

          segments:
            description:
              The pairs of segments a to g, or of the 14 segments a to f, g1, g2
              and h to m, and then of the point if there is one. All digits have
              7 segments, or all have 14.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              items:
                - description: grid
                  maximum: 63
                - description: segment
                  maximum: 15
            oneOf:
              - minItems: 7
                maxItems: 8
              - minItems: 14
                maxItems: 15

        required:
          - reg
          - segments

  leds:
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]+,[0-9a-f]$':
        type: object
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false
        description: An indicator. One whose function is "colon" also shows colons in the text.

        properties:
          reg:
            items:
              - items:
                  - description: grid
                    maximum: 63
                  - description: segment
                    maximum: 15

        required:
          - reg

required:
  - compatible
  - stb-gpios
  - clk-gpios
  - dio-gpios

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

  - if:
      not:
        properties:
          compatible:
            contains:
              const: wxicore,aip1929
    then:
      properties:
        dout-gpios: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1616
              - titanmec,tm1620
              - wxicore,aip1616
              - wxicore,aip1929a
    then:
      properties:
        autorepeat: false
        debounce-delay-ms: false
        linux,keymap: false
        poll-interval:
          const: 0

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/leds/common.h>

    display {
        compatible = "wxicore,aip1968";
        stb-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        clk-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        dio-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        linux,keymap = <MATRIX_KEY(0, 0, KEY_UP) MATRIX_KEY(0, 1, KEY_DOWN)>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>, <0 7>;
            };

            digit@1 {
                reg = <1>;
                segments = <1 0>, <1 1>, <1 2>, <1 3>, <1 4>, <1 5>, <1 6>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@1,7 {
                reg = <1 7>;
                function = LED_FUNCTION_POWER;
                default-state = "on";
            };
        };
    };
