/* SPDX-License-Identifier: GPL-2.0 */
/* The emulated controller and a panel, as the firmware of a PC would describe them. */
DefinitionBlock ("", "SSDT", 2, "AIP", "PANEL", 1)
{
    Device (\_SB.EMU)
    {
        Name (_HID, "PRP0001")
        Name (_DSD, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () { Package () { "compatible", "aip1929-emulator" } }
        })
    }

    Device (\_SB.DISP)
    {
        Name (_HID, "PRP0001")
        Name (_CRS, ResourceTemplate () {
            GpioIo (Exclusive, PullDefault, , , , "\\_SB.EMU") { 17, 27, 22 }
        })
        Name (_DSD, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "compatible", "titanmec,tm1638" },
                Package () { "label", "display" },
                Package () { "stb-gpios", Package () { \_SB.DISP, 0, 0, 1 } },
                Package () { "clk-gpios", Package () { \_SB.DISP, 0, 1, 0 } },
                Package () { "dio-gpios", Package () { \_SB.DISP, 0, 2, 0 } },
                Package () { "clock-frequency", 100000 },
                Package () { "linux,keymap",
                    Package () { 0x0000001e, 0x0001001f, 0x01000020, 0x02070021 } },
            }
        })
    }
}
