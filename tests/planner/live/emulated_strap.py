"""A heart-rate strap on one of BlueZoo's adapters. Run as a program, it obeys lines on standard input.

send HEX          notify this measurement
drop              break the link, as walking out of range does
"""

import asyncio
import itertools
import sys

from dbus_fast import BusType, Message, MessageType, Variant
from dbus_fast.aio import MessageBus
from dbus_fast.constants import PropertyAccess
from dbus_fast.service import ServiceInterface, dbus_method, dbus_property

from planner.live.strap import MEASUREMENT, SERVICE


def typed(signature):
    """dbus-fast takes a D-Bus signature from the return annotation, where a linter expects a type."""

    def annotate(function):
        function.__annotations__["return"] = signature
        return dbus_property(PropertyAccess.READ)(function)

    return annotate


class Service(ServiceInterface):
    def __init__(self):
        super().__init__("org.bluez.GattService1")

    @typed("s")
    def UUID(self):
        return SERVICE

    @typed("b")
    def Primary(self):
        return True


class Measurement(ServiceInterface):
    def __init__(self):
        super().__init__("org.bluez.GattCharacteristic1")

    @typed("s")
    def UUID(self):
        return MEASUREMENT

    @typed("o")
    def Service(self):
        return "/strap/service"

    @typed("as")
    def Flags(self):
        return ["notify"]

    @typed("ay")
    def Value(self):
        return b""

    @dbus_method()
    def StartNotify(self):
        """Every measurement is sent whether or not anyone listens."""

    @dbus_method()
    def StopNotify(self):
        """As above."""

    @dbus_method()
    def Confirm(self):
        """BlueZoo confirms notifications as if they were indications."""


class Advertisement(ServiceInterface):
    def __init__(self, name):
        super().__init__("org.bluez.LEAdvertisement1")
        self.local_name = name

    @typed("s")
    def Type(self):
        return "peripheral"

    @typed("s")
    def LocalName(self):
        return self.local_name

    @typed("as")
    def ServiceUUIDs(self):
        return [SERVICE]

    @typed("b")
    def Discoverable(self):
        return True

    async def keep_changing(self):
        """BlueZ tells a scanner of each advertisement it hears. BlueZoo tells only of one that differs."""
        for count in itertools.count():
            self.emit_properties_changed({"ServiceData": {SERVICE: Variant("ay", b"%d" % count)}})
            await asyncio.sleep(0.2)

    @typed("a{sv}")
    def ServiceData(self):
        return {}


async def main(adapter, seen_as, name):
    bus = await MessageBus(bus_type=BusType.SYSTEM).connect()

    async def call(path, interface, member, *body):
        signature = "oa{sv}" if len(body) == 2 else "o"
        reply = await bus.call(
            Message("org.bluez", path, f"org.bluez.{interface}", member, signature=signature, body=list(body))
        )
        assert reply.message_type == MessageType.METHOD_RETURN, reply.body

    measurement = Measurement()
    bus.export("/strap/service", Service())
    bus.export("/strap/service/measurement", measurement)
    await call(adapter, "GattManager1", "RegisterApplication", "/strap", {})
    advert = Advertisement(name)
    bus.export("/advert", advert)
    await call(adapter, "LEAdvertisingManager1", "RegisterAdvertisement", "/advert", {})
    changing = asyncio.create_task(advert.keep_changing())
    print("ready", flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        command, _, argument = line.strip().partition(" ")
        if command == "send":
            measurement.emit_properties_changed({"Value": bytes.fromhex(argument)})
        elif command == "drop":
            # BlueZoo keeps a link's objects after it ends and cannot export them twice, so get new handles.
            await call(adapter, "GattManager1", "UnregisterApplication", "/strap")
            await call(adapter, "GattManager1", "RegisterApplication", "/strap", {})
            await call("/org/bluez/hci0", "Adapter1", "RemoveDevice", seen_as)
    changing.cancel()


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
